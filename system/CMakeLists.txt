# What both the server and the command line need of Linux.
frustum_library(system_allowance SOURCES allowance.cc)
frustum_library(system_process SOURCES process.cc)
