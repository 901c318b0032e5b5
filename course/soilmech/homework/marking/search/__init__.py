"""The search for the one slip behind several wrong answers."""
