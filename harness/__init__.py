"""The protocol, the judging of targets, the reports and the command line. Internal."""
