"""The sheets of pumps, valves and other equipment."""
