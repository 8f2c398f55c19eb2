title: An atlas of ferns
description: >
  Every plant here is made of smaller copies of itself, and a few rows of numbers say where the
  copies go. Read the tables, zoom in without end, or grow a fern of your own.
author: The fern-gallery project
featured: barnsley
# repository: owner/name
