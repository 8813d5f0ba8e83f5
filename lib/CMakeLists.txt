find_package(PkgConfig REQUIRED)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET GLOBAL jansson)
pkg_check_modules(YAML REQUIRED IMPORTED_TARGET yaml-0.1)
pkg_check_modules(UDUNITS REQUIRED IMPORTED_TARGET udunits)
pkg_check_modules(GSL REQUIRED IMPORTED_TARGET GLOBAL gsl)
pkg_check_modules(PETSC REQUIRED IMPORTED_TARGET PETSc)
pkg_search_module(MPI REQUIRED IMPORTED_TARGET ompi-c mpi-c mpich)
# The flavour of HDF5 that PETSc links.
pkg_search_module(HDF5 REQUIRED IMPORTED_TARGET hdf5-openmpi hdf5-mpi hdf5)
find_package(OpenMP REQUIRED COMPONENTS C)
# Found by name: netCDF's own flags would bring in the headers of the serial HDF5.
find_library(NETCDF_LIBRARY netcdf REQUIRED)
find_library(GMSH_LIBRARY gmsh REQUIRED)
find_library(METIS_LIBRARY metis REQUIRED)

# One static library for a folder, linked to the folders and packages that it may use.
function(eh_add_library folder)
  string(REPLACE "/" "_" name eh_${folder})
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.c)
  add_library(${name} STATIC ${sources})
  target_include_directories(${name} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_options(${name} PRIVATE ${EH_STRICT_WARNINGS})
  target_link_libraries(${name} PUBLIC ${ARGN})
endfunction()

# Build a file of schemas/ into a library, as a string.
function(eh_embed library symbol file)
  set(path ${PROJECT_SOURCE_DIR}/schemas/${file})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  file(READ ${path} hex HEX)
  string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes ${hex})
  file(CONFIGURE OUTPUT ${symbol}.c CONTENT "const char ${symbol}[] = {${bytes}0};\n")
  target_sources(${library} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${symbol}.c)
endfunction()

eh_add_library(base PkgConfig::JANSSON m)
eh_add_library(config eh_base PkgConfig::YAML PkgConfig::UDUNITS)
eh_add_library(store eh_config PkgConfig::HDF5)
eh_add_library(mesh eh_store)
eh_add_library(mesh/import eh_mesh ${GMSH_LIBRARY} ${NETCDF_LIBRARY} ${METIS_LIBRARY})
eh_add_library(fem eh_mesh PkgConfig::PETSC PkgConfig::MPI PkgConfig::GSL)
eh_add_library(algebra eh_fem)
eh_add_library(source eh_fem OpenMP::OpenMP_C)
eh_add_library(field eh_source eh_algebra)
eh_add_library(remap eh_field)
eh_add_library(heat eh_remap)
eh_add_library(post eh_heat)

eh_embed(eh_config eh_case_schema_text case.schema.json)
eh_embed(eh_store eh_file_layout_text files.json)

# Lets the Biot-Savart loops use vector instructions for their comparisons.
set_source_files_properties(source/segments.c PROPERTIES COMPILE_OPTIONS -fno-trapping-math)
