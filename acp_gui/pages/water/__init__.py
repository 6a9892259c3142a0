"""The Water page: the climate, the crop calendar and the plan's water by month."""
