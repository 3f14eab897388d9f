# What both the server and the clients need of Linux.
frustum_library(system_allowance SOURCES allowance.cc parallel.cc PRIVATE Threads::Threads)
frustum_library(system_process SOURCES census.cc interrupt.cc process.cc supervisor.cc)
frustum_install(frustum_formats system_process)
