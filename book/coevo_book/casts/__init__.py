"""The networks that more than one chapter, lab or puzzle uses, each with the places of its people."""
