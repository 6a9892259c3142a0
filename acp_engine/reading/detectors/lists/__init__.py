"""Tables that are no crop budgets: price lists and registers of farmers."""
