// Times CGAL's two algorithms for the visibility benchmark. Set-up and point location are not timed.
//
//   g++ -O3 -DNDEBUG -std=c++17 benches/visibility/cgal.cpp -o target/cgal -lgmp -lmpfr
//   target/cgal time RING VIEWPOINTS
#include <CGAL/Arr_segment_traits_2.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Simple_polygon_visibility_2.h>
#include <CGAL/Triangular_expansion_visibility_2.h>

#include <chrono>
#include <fstream>
#include <iostream>

using Points = std::vector<CGAL::Epeck::Point_2>;
using Plane = CGAL::Arrangement_2<CGAL::Arr_segment_traits_2<CGAL::Epeck>>;

Points load(std::ifstream file) {
  Points points;
  double x, y;
  while (file >> x >> y) points.push_back({x, y});
  return points;
}

template <template <class, class> class Method>
double mean_microseconds(const Plane& level, const Points& eyes) {
  using namespace std::chrono;
  const Plane::Face_const_handle floor = (*level.unbounded_face()->holes_begin())->twin()->face();
  Method<Plane, CGAL::Tag_true> method(level);
  const auto started = steady_clock::now();
  for (const auto& eye : eyes) {
    Plane region;
    method.compute_visibility(eye, floor, region);
  }
  return duration<double, std::micro>(steady_clock::now() - started).count() / eyes.size();
}

int main(int count, char** arguments) {
  if (count != 4) return 2;
  const Points corners = load(std::ifstream(arguments[2])), eyes = load(std::ifstream(arguments[3]));
  std::vector<Plane::X_monotone_curve_2> walls;
  auto previous = corners.back();
  for (const auto& corner : corners) walls.push_back({std::exchange(previous, corner), corner});
  Plane level;
  CGAL::insert_non_intersecting_curves(level, walls.begin(), walls.end());
  std::cout << "{\"scan_us\": " << mean_microseconds<CGAL::Simple_polygon_visibility_2>(level, eyes)
            << ", \"expansion_us\": " << mean_microseconds<CGAL::Triangular_expansion_visibility_2>(level, eyes) << "}\n";
}
