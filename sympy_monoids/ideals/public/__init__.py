"""The methods of the public ideals, with one base class for each subject."""
