from coevo_book.views.network import *
