"""What each field of a found table is."""
