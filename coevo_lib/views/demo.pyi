from coevo_book.views.demo import *
