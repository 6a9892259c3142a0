"""Makes a draft of what was read, or fits it to an open scheme, asking what no cell says."""
