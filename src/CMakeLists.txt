# The library: no graphics and no file formats.
armscope_layer(support HOT PUBLIC Threads::Threads)
armscope_layer(geometry HOT USES support PUBLIC Eigen3::Eigen)
armscope_layer(robot USES geometry)
armscope_layer(kinematics HOT USES robot)
target_include_directories(armscope-kinematics SYSTEM PRIVATE ${XSIMD_INCLUDE_DIR})
armscope_layer(analysis HOT USES kinematics)
armscope_layer(motion HOT USES analysis)

# A user's -march flag must not change the layout of the Eigen types that cross the library's boundary.
target_compile_definitions(armscope-geometry PUBLIC EIGEN_MAX_ALIGN_BYTES=16 EIGEN_MAX_STATIC_ALIGN_BYTES=16)

if(NOT ARMSCOPE_PROGRAM)
  return()
endif()

armscope_layer(planning HOT USES motion PUBLIC fmt::fmt PRIVATE fcl ompl::ompl)
armscope_layer(io USES planning
               PRIVATE tomlplusplus::tomlplusplus urdfdom::urdfdom_model console_bridge::console_bridge
                       assimp::assimp muparser::muparser PkgConfig::xlsxwriter PkgConfig::uchardet
                       Iconv::Iconv PkgConfig::stb)
armscope_layer(render HOT USES support PUBLIC glm::glm PRIVATE glad glfw OpenGL::EGL fmt::fmt)
armscope_layer(app USES io)
armscope_layer(ui USES app render PUBLIC imgui PRIVATE glad glfw)
armscope_layer(cli USES ui PUBLIC nlohmann_json::nlohmann_json PRIVATE CLI11::CLI11)

armscope_embed(armscope-io embedded_assets ${PROJECT_SOURCE_DIR}/assets *.toml *.csv)
armscope_embed(armscope-render embedded_shaders ${PROJECT_SOURCE_DIR}/shaders *.vert *.frag *.glsl)
armscope_list_commands(armscope-cli)
target_compile_definitions(armscope-cli PRIVATE ARMSCOPE_VERSION="${PROJECT_VERSION}")

add_executable(armscope main.cpp)
target_link_libraries(armscope PRIVATE armscope-cli)
armscope_settings(armscope)
