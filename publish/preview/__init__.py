"""One page of the book and its slides in the browser, built again whenever a source is saved."""
