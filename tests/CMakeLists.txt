find_package(PkgConfig REQUIRED)
pkg_check_modules(CHECK REQUIRED IMPORTED_TARGET check)
# The python3 on the PATH may not be the one that sees Debian's packages.
find_program(EH_PYTHON python3 HINTS /usr/bin REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC eddyheat PkgConfig::CHECK)

set(environment
  PATH=path_list_prepend:${CMAKE_RUNTIME_OUTPUT_DIRECTORY}
  PROJECT=set:${PROJECT_SOURCE_DIR}
  OMPI_ALLOW_RUN_AS_ROOT=set:1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=set:1
  OMPI_MCA_rmaps_base_oversubscribe=set:1 OMPI_MCA_hwloc_base_binding_policy=set:none
  PRTE_MCA_rmaps_default_mapping_policy=set::oversubscribe PRTE_MCA_hwloc_default_binding_policy=set:none
  OMPI_MCA_orte_execute_quiet=set:1 PRTE_MCA_prte_execute_quiet=set:1
  OMPI_MCA_mpi_yield_when_idle=set:1 PYTHONDONTWRITEBYTECODE=set:1 OPENBLAS_NUM_THREADS=set:1
  # Gmsh 4.8 mismatches new[] and delete in its prisms of second order.
  ASAN_OPTIONS=set:malloc_context_size=8:quarantine_size_mb=32:alloc_dealloc_mismatch=0
  # A leak has an exit status of its own, so that it cannot pass for an expected failure.
  LSAN_OPTIONS=set:exitcode=23:print_suppressions=0:suppressions=${CMAKE_CURRENT_SOURCE_DIR}/leaks.supp)

# Each file is one test, named like unit/base/text.
file(GLOB_RECURSE tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.c test_*.py)
foreach(file IN LISTS tests)
  string(REGEX REPLACE "test_(.*)\\.(c|py)$" "\\1" name ${file})
  if(file MATCHES "\\.py$")
    add_test(NAME ${name} COMMAND ${EH_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/${file})
  else()
    string(REPLACE "/" "_" target ${name})
    add_executable(${target} ${file})
    set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    target_link_libraries(${target} PRIVATE test_support)
    add_test(NAME ${name} COMMAND ${target})
  endif()
  # Jobs of Open MPI that share a folder may remove it under each other.
  set(own_folder OMPI_MCA_orte_tmpdir_base=set:${CMAKE_CURRENT_BINARY_DIR}/mpi/${name})
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT_MODIFICATION "${environment};${own_folder}" SKIP_RETURN_CODE 77 TIMEOUT 1200)
endforeach()

add_executable(bandwidth benchmark/bandwidth.c)
set_target_properties(bandwidth PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(bandwidth PRIVATE eddyheat)

# Without libFuzzer the targets are only compiled.
function(eh_add_fuzzer name)
  if(EH_SANITIZE MATCHES fuzzer)
    add_executable(fuzz_${name} ${ARGN})
    set_target_properties(fuzz_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(fuzz_${name} OBJECT ${ARGV1})
  endif()
  target_include_directories(fuzz_${name} PRIVATE .)
  target_link_libraries(fuzz_${name} PRIVATE eddyheat)
endfunction()

foreach(dialect truchas calculix)
  eh_add_fuzzer(${dialect} fuzz/decks.c support/imports.c)
  target_compile_definitions(fuzz_${dialect} PRIVATE IMPORT=import_${dialect})
endforeach()
eh_add_fuzzer(meshes fuzz/meshes.c)
