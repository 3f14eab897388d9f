# What both the server and the clients need of Linux.
frustum_library(system_text SOURCES text_encoding.cc)
frustum_install(frustum system_text)

if(NOT FRUSTUM_BUILD_FORMATS)
  return()
endif()

frustum_library(system_allowance SOURCES allowance.cc parallel.cc PRIVATE Threads::Threads)
frustum_library(system_process SOURCES census.cc interrupt.cc process.cc supervisor.cc)
frustum_install(frustum_formats system_process)
