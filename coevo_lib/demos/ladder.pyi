from coevo_book.chapters.ladder import *
