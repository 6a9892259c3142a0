"""The last look at a reading, which finds the figures of the file that it did not account for."""
