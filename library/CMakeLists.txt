# What include/finis declares, in three parts, so that a program that only checks links none of the synthesizer.
add_library(finis_public_spec STATIC specification.cpp stop.cpp)
target_include_directories(finis_public_spec PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(finis_public_spec PRIVATE finis_spec)
finis_target(finis_public_spec)

function(finis_public_library name source)
  add_library(finis_public_${name} STATIC ${source})
  add_library(finis::${name} ALIAS finis_public_${name})
  set_target_properties(finis_public_${name} PROPERTIES EXPORT_NAME ${name})
  target_link_libraries(finis_public_${name} PUBLIC finis_public_spec PRIVATE finis_${name})
  finis_target(finis_public_${name})
endfunction()

finis_public_library(core solve.cpp)
finis_public_library(oracle check.cpp)
