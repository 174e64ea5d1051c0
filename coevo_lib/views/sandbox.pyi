from coevo_book.views.sandbox import *
