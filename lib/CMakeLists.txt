find_package(PkgConfig REQUIRED)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET GLOBAL jansson)
pkg_check_modules(YAML REQUIRED IMPORTED_TARGET yaml-0.1)
pkg_check_modules(UDUNITS REQUIRED IMPORTED_TARGET udunits)
pkg_check_modules(GSL REQUIRED IMPORTED_TARGET GLOBAL gsl)
pkg_check_modules(CAIRO REQUIRED IMPORTED_TARGET GLOBAL cairo)
pkg_check_modules(PETSC REQUIRED IMPORTED_TARGET PETSc)
pkg_search_module(MPI REQUIRED IMPORTED_TARGET ompi-c mpi-c mpich)
# The flavour of HDF5 that PETSc links.
pkg_search_module(HDF5 REQUIRED IMPORTED_TARGET hdf5-openmpi hdf5-mpi hdf5)
find_package(OpenMP REQUIRED COMPONENTS C)
find_package(ZLIB REQUIRED)
# Found by name: netCDF's own flags would bring in the headers of the serial HDF5.
find_library(NETCDF_LIBRARY netcdf REQUIRED)
find_library(GMSH_LIBRARY gmsh REQUIRED)
find_library(METIS_LIBRARY metis REQUIRED)
find_path(HYPRE_INCLUDE_DIR _hypre_parcsr_ls.h PATH_SUFFIXES hypre REQUIRED)
find_path(AMD_INCLUDE_DIR amd.h PATH_SUFFIXES suitesparse REQUIRED)
find_library(AMD_LIBRARY amd REQUIRED)
find_library(MUMPS_LIBRARY zmumps REQUIRED)

# A tool takes from the library only what it calls. layers.txt says which folder may use which.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(eddyheat STATIC ${sources})
target_include_directories(eddyheat PUBLIC .)
target_include_directories(eddyheat SYSTEM PRIVATE ${HYPRE_INCLUDE_DIR} ${AMD_INCLUDE_DIR})
target_compile_options(eddyheat PRIVATE ${EH_STRICT_WARNINGS})
target_link_libraries(eddyheat PUBLIC
  PkgConfig::CAIRO ${AMD_LIBRARY} ${MUMPS_LIBRARY} PkgConfig::PETSC ${GMSH_LIBRARY} ${NETCDF_LIBRARY}
  ${METIS_LIBRARY} PkgConfig::HDF5 PkgConfig::MPI PkgConfig::GSL PkgConfig::YAML PkgConfig::UDUNITS
  PkgConfig::JANSSON ZLIB::ZLIB OpenMP::OpenMP_C m)
# Every tool needs the guard in base/blas.c, though only some call it.
target_link_options(eddyheat INTERFACE LINKER:--undefined=eh_blas_start)

if(EH_SANITIZE MATCHES address)
  add_library(leak_check STATIC ${PROJECT_SOURCE_DIR}/tests/leaks.c)
  target_link_libraries(leak_check PRIVATE PkgConfig::PETSC PkgConfig::MPI)
  target_link_libraries(eddyheat INTERFACE leak_check)
  target_link_options(eddyheat INTERFACE LINKER:--wrap=PetscInitializeNoArguments)
  # In the numerical loops UBSan's checks of pointers double the time, and add little to ASan's.
  file(GLOB_RECURSE numerical em/*.c fem/*.c linalg/*.c source/coil/*.c thermal/*.c)
  set_source_files_properties(${numerical} PROPERTIES
    COMPILE_FLAGS -fno-sanitize=null,alignment,object-size,pointer-overflow)
endif()

# Build a file of schemas/ into the library, as a string.
function(eh_embed symbol file)
  set(path ${PROJECT_SOURCE_DIR}/schemas/${file})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  file(READ ${path} hex HEX)
  string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes ${hex})
  file(CONFIGURE OUTPUT ${symbol}.c CONTENT "const char ${symbol}[] = {${bytes}0};\n")
  target_sources(eddyheat PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${symbol}.c)
endfunction()

eh_embed(eh_case_schema_text case.schema.json)
eh_embed(eh_file_layout_text files.json)

# Lets the Biot-Savart loops use vector instructions for their comparisons.
set_source_files_properties(source/coil/segments.c PROPERTIES COMPILE_OPTIONS -fno-trapping-math)
