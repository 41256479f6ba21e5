find_package(Python 3.9 QUIET COMPONENTS Interpreter Development.Module)
if(Python_FOUND)
    find_package(pybind11 2.10 QUIET CONFIG)
endif()
if(NOT pybind11_FOUND)
    set(level STATUS)
    if(BASSET_PYTHON STREQUAL "REQUIRED")
        set(level FATAL_ERROR)
    endif()
    message(${level} "The Python package needs Python 3.9 with its headers, and pybind11 2.10: "
        "apt install python3-dev pybind11-dev, or conda install pybind11")
    return()
endif()

set(package ${PROJECT_BINARY_DIR}/python/maxeyriley)

file(GLOB sources CONFIGURE_DEPENDS bindings/*.cpp)
pybind11_add_module(maxeyrileyCore NO_EXTRAS ${sources})
target_link_libraries(maxeyrileyCore PRIVATE maxeyRiley::maxeyRiley)
target_compile_definitions(maxeyrileyCore PRIVATE BASSET_VERSION="${PROJECT_VERSION}")
# pybind11 is slow to parse and to optimise, and the library does the work.
target_compile_options(maxeyrileyCore PRIVATE $<$<NOT:$<CONFIG:Debug,None>>:-O1>)
set_target_properties(maxeyrileyCore PROPERTIES
    OUTPUT_NAME _core
    LIBRARY_OUTPUT_DIRECTORY ${package}
    UNITY_BUILD ON)

file(GLOB modules CONFIGURE_DEPENDS maxeyriley/*.py maxeyriley/*.pyi maxeyriley/py.typed)
file(MAKE_DIRECTORY ${package})
foreach(module ${modules})
    configure_file(${module} ${package} COPYONLY)
endforeach()

install(TARGETS maxeyrileyCore DESTINATION lib/python3/dist-packages/maxeyriley)
install(FILES ${modules} DESTINATION lib/python3/dist-packages/maxeyriley)
