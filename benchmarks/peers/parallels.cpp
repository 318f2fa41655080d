// GeographicLib's side of the grid: one circle for each parallel, on all cores.
#include <GeographicLib/CircularEngine.hpp>
#include <GeographicLib/Geocentric.hpp>
#include <GeographicLib/SphericalHarmonic.hpp>
#include <chrono>
#include <filesystem>
#include <fstream>
#include <vector>

using Doubles = std::vector<double>;

Doubles read(const char* name) {
  Doubles values(std::filesystem::file_size(name) / sizeof(double));
  std::ifstream(name, std::ios::binary)
      .read(reinterpret_cast<char*>(values.data()), values.size() * sizeof(double));
  return values;
}

void write(const char* name, const Doubles& values) {
  std::ofstream(name, std::ios::binary)
      .write(reinterpret_cast<const char*>(values.data()), values.size() * sizeof(double));
}

int main() {
  const int degree = 2190, side = 600;
  const double radius = 6378137, gm = 3.986005e14;
  Doubles cosine = read("cosine"), sine = read("sine"), places = read("grid"), answer(side * side);
  sine.erase(sine.begin(), sine.begin() + degree + 1);  // It holds no sines of order 0.
  const GeographicLib::SphericalHarmonic series(cosine, sine, degree, radius);
  const GeographicLib::Geocentric earth(radius, 1 / 298.257222101);
  const auto start = std::chrono::steady_clock::now();
#pragma omp parallel for
  for (int row = 0; row < side; row++) {
    double x, y, z;
    earth.Forward(places[3 * side * row + 1], 0, 0, x, y, z);
    const GeographicLib::CircularEngine circle = series.Circle(x, z, false);
    for (int column = 0; column < side; column++) {
      answer[side * row + column] = gm / radius * circle(places[3 * column]);
    }
  }
  write("seconds", {std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()});
  write("answer", answer);
}
