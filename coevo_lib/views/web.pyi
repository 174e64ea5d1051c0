from coevo_book.views.web import *
