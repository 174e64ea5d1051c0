from coevo_book.views.picture import *
