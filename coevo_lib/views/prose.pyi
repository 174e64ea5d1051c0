from coevo_book.views.prose import *
