from coevo_book.views.controls import *
