"""The values that flow through the engine: a description goes in, a grammar comes out."""
