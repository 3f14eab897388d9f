# Makes the Debian package and unpacks it, checks its system files, builds the C++ examples against
# it, and runs them.
set(work ${BUILD}/package_test)
file(REMOVE_RECURSE ${work})

function(run)
  execute_process(COMMAND ${ARGN} OUTPUT_QUIET COMMAND_ERROR_IS_FATAL ANY)
endfunction()

run(${CMAKE_CPACK_COMMAND} --config ${BUILD}/CPackConfig.cmake -B ${work}/deb)
file(GLOB package ${work}/deb/*.deb)
run(dpkg-deb --extract ${package} ${work}/root)
run(${CMAKE_CURRENT_LIST_DIR}/system_files_test.sh ${work}/root)
file(RENAME ${work}/root/usr ${work}/prefix)
run(${CMAKE_COMMAND} -S ${EXAMPLE} -B ${work}/build -G Ninja -DCMAKE_PREFIX_PATH=${work}/prefix)
run(${CMAKE_COMMAND} --build ${work}/build)

run(bash -ec [[
  cd "$0"
  coproc SERVER { exec prefix/bin/frustumd --listen 127.0.0.1:0 --log-level off
  }
  trap 'kill $SERVER_PID' EXIT
  read -r _ _ address <&"${SERVER[0]}"
  build/triangle "$address" triangle.png
  build/orbits "$address" | grep -q "^step 23: "
  # This needs all the helper programs.
  prefix/bin/frustum render /usr/share/assimp/models/Collada/duck.dae --size 64x48 -o duck.jpg
  # A program that links frustum::formats gets the command line's very picture.
  duck=/usr/share/assimp/models/Collada/duck.dae
  PATH=$PWD/prefix/bin build/render_file "$address" $duck linked.png
  prefix/bin/frustum render $duck -o command.png
  cmp linked.png command.png
]] ${work})

file(READ ${work}/triangle.png signature LIMIT 4 HEX)
if(NOT signature STREQUAL "89504e47")
  message(FATAL_ERROR "the example did not write a PNG file")
endif()
file(REMOVE_RECURSE ${work})
