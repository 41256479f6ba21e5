include(GNUInstallDirs)

set(share ${CMAKE_INSTALL_DATADIR}/BassetHistory)
install(DIRECTORY ./ DESTINATION ${share}/tutorials
    USE_SOURCE_PERMISSIONS
    REGEX "/(runs|postProcessing|polyMesh|__pycache__|CMakeLists.txt|\\.gitignore)$" EXCLUDE)
install(DIRECTORY ../tools DESTINATION ${share} PATTERN __pycache__ EXCLUDE)

# A copied tutorial finds its functions on PATH, and they find the Python beside the link's target.
file(RELATIVE_PATH tools ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/BassetHistory/tools)
file(CREATE_LINK ${tools}/bassetRunFunctions ${CMAKE_CURRENT_BINARY_DIR}/bassetRunFunctions SYMBOLIC)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/bassetRunFunctions TYPE BIN)
