# What the playground builds on too. Boost is all headers, so frustum loads no library for it.
frustum_library(web_base
  SOURCES http/dispatcher.cc http/gate.cc http/message.cc http/multipart.cc http/query.cc
    http/rate_limit.cc http/routes.cc http/spool.cc http/work_queue.cc log.cc pages/site_page.cc
    site.cc uploads/archives.cc uploads/confined_jobs.cc uploads/input_choice.cc
    uploads/job_process.cc uploads/scene_reader.cc uploads/uploaded_files.cc uploads/walls.cc
    http/connection.cc http/reply_head.cc http/request_reader.cc http/server.cc
  PUBLIC classroom formats_pages frustum_formats
  PRIVATE absl::strings Boost::headers cli_messages frustum_credentials OpenSSL::Crypto
    system_allowance)
set_target_properties(web_base PROPERTIES UNITY_BUILD_BATCH_SIZE 19)

add_subdirectory(playground)

frustum_library(web
  SOURCES api/openapi.cc check/check_json.cc check/check_routes.cc check/self_check.cc
    render/parameters.cc render/render_route.cc serve.cc
  PUBLIC web_base PRIVATE absl::strings LibArchive::LibArchive web_playground)
frustum_embed(web api/openapi.json check/check.css check/check.html check/check.js
  check/chosen_files.js pages/icon.svg pages/sign_in.html pages/sign_in.js pages/site.css)
frustum_glue(web web_base)
