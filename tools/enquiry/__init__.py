"""The enquiry to a maker: the tool, and the question for each open check."""
