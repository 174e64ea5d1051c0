from coevo_book.views.charts import *
