"""Reads the floor: who works when, overtime, skills, stations and deadlines."""
