# What both the server and the clients need to know of tokens and certificates.
frustum_library(frustum_credentials SOURCES certificate.cc token_file.cc
  PRIVATE OpenSSL::SSL OpenSSL::Crypto system_text)
frustum_glue(frustum_credentials)
frustum_install(frustum frustum_credentials)
