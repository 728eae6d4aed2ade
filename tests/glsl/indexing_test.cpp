/* Writes through an index that is known only at run time. */
#include "glsl/program.h"

#include <algorithm>

/* Writes a column and then an element of one matrix, and compares both matrices as wholes. */
static std::string checked_writes(const std::string &matrix, const std::string &column)
{
    return "#define MATRIX " + matrix + "\n#define COLUMN " + column + R"(
        uniform int chosen, column, row;
        uniform MATRIX wanted;
        vec4 verdict() {
            MATRIX pair[2];
            pair[1 - chosen] = MATRIX(3.0);
            pair[chosen] = MATRIX(0.0);
            pair[chosen][column] = COLUMN(1.0);
            pair[chosen][column][row] += 1.0;
            MATRIX alone = MATRIX(0.0);
            alone[column] = COLUMN(1.0);
            alone[column][row] = 2.0;
            bool right = pair[chosen] == wanted && alone == wanted && pair[1 - chosen] == MATRIX(3);
            return vec4(!right, right, 0, 1);
        })";
}

TEST_CASE("a write to a matrix by variable indices changes only its target", "[glsl]")
{
    Canvas canvas;
    const int size = GENERATE(2, 3, 4);
    const std::string source =
        checked_writes("mat" + std::to_string(size), "vec" + std::to_string(size));
    if (GENERATE(true, false))
        use_program(
            source + "void main() { gl_Position = ftransform(); gl_FrontColor = verdict(); }", "");
    else
        use_color(source, "verdict()");

    const auto set_matrix = size == 2   ? glUniformMatrix2fv
                            : size == 3 ? glUniformMatrix3fv
                                        : glUniformMatrix4fv;
    for (int element = 0; element < size * size; element++) {
        const int column = element / size, row = element % size;
        GLfloat wanted[16] = {};
        std::fill_n(wanted + column * size, size, 1.0f);
        wanted[element] = 2;
        set_matrix(uniform_at("wanted"), 1, GL_FALSE, wanted);
        glUniform1i(uniform_at("chosen"), element % 2);
        glUniform1i(uniform_at("column"), column);
        glUniform1i(uniform_at("row"), row);
        CHECK(drawn_color(canvas) == GREEN);
    }
}

TEST_CASE("neighbouring fragments write to different columns", "[glsl]")
{
    Canvas canvas;
    use_program("", R"(
        void main() {
            mat4 table[2] = mat4[](mat4(0.0), mat4(0.0));
            table[int(gl_FragCoord.y)][int(gl_FragCoord.x)] = vec4(1.0);
            gl_FragColor = vec4(table[0][0].x, table[0][1].y, table[1][0].z, 1);
        })");
    drawn_color(canvas);
    CHECK(canvas.pixel(0, 0) == RED);
    CHECK(canvas.pixel(1, 0) == GREEN);
    CHECK(canvas.pixel(0, 1) == BLUE);
}
