"""Questions for a student's oral defence, with a key: made by changing their own data and solving again."""
