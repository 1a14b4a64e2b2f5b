"""The data and the working of pumps, valves and other equipment."""
