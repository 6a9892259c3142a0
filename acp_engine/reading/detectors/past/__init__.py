"""Past yields and prices, in a table of any shape."""
