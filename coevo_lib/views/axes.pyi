from coevo_book.views.axes import *
