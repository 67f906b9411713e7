"""Normaliz's input files: their syntax, their meaning, and their goals."""
