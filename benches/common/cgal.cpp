// Times one of CGAL's algorithms by the rules of benches/common/timing.rs. Set-up and point location are not timed.
//
//   g++ -O3 -DNDEBUG -std=c++17 benches/common/cgal.cpp -o target/cgal -lgmp -lmpfr
//   target/cgal scan|expansion RINGS VIEWPOINTS
//
// A blank line parts rings. It prints microseconds a query, and then the area seen from each viewpoint.
#include <CGAL/Arr_naive_point_location.h>
#include <CGAL/Arr_segment_traits_2.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Simple_polygon_visibility_2.h>
#include <CGAL/Triangular_expansion_visibility_2.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <sstream>

using Points = std::vector<CGAL::Epeck::Point_2>;
using Plane = CGAL::Arrangement_2<CGAL::Arr_segment_traits_2<CGAL::Epeck>>;
using Clock = std::chrono::steady_clock;

constexpr size_t ROUNDS = 5;
constexpr double LONGEST_ROUND = 2e6;

std::vector<Points> load(std::ifstream file) {
  std::vector<Points> rings(1);
  std::string line;
  while (std::getline(file, line)) {
    double x, y;
    if (std::istringstream(line) >> x >> y) {
      rings.back().push_back({x, y});
    } else {
      rings.emplace_back();
    }
  }
  return rings;
}

double microseconds_since(Clock::time_point started) {
  return std::chrono::duration<double, std::micro>(Clock::now() - started).count();
}

double area_round(const Points::value_type& eye, Plane::Face_handle region) {
  double area = 0;
  auto side = region->outer_ccb();
  do {
    area += CGAL::to_double(CGAL::exact(CGAL::area(eye, side->source()->point(), side->target()->point())));
  } while (++side != region->outer_ccb());
  return area;
}

template <template <class, class> class Method>
void report(const Plane& level, const Points& eyes) {
  Plane::Face_const_handle floor;
  CGAL::assign(floor, CGAL::make_object(CGAL::Arr_naive_point_location<Plane>(level).locate(eyes[0])));
  Method<Plane, CGAL::Tag_true> method(level);

  // The round that warms up gives the areas too.
  std::vector<double> areas;
  for (const auto started = Clock::now(); areas.size() < eyes.size() && microseconds_since(started) < LONGEST_ROUND;) {
    Plane region;
    const auto& eye = eyes[areas.size()];
    areas.push_back(area_round(eye, method.compute_visibility(eye, floor, region)));
  }
  std::vector<double> rounds;
  while (rounds.size() < ROUNDS) {
    const auto started = Clock::now();
    size_t done = 0;
    while (done < eyes.size() && microseconds_since(started) < LONGEST_ROUND) {
      Plane region;
      method.compute_visibility(eyes[done++], floor, region);
    }
    rounds.push_back(microseconds_since(started) / done);
    if (done < eyes.size()) break;
  }
  std::sort(rounds.begin(), rounds.end());
  std::printf("%g\n", rounds[rounds.size() / 2]);
  for (const double area : areas) std::printf("%.17g\n", area);
}

int main(int count, char** arguments) {
  if (count != 4) return 2;
  std::vector<Plane::X_monotone_curve_2> walls;
  for (const auto& ring : load(std::ifstream(arguments[2]))) {
    for (size_t index = 0; index < ring.size(); ++index) walls.push_back({ring[index], ring[(index + 1) % ring.size()]});
  }
  Plane level;
  CGAL::insert_non_intersecting_curves(level, walls.begin(), walls.end());
  const Points eyes = load(std::ifstream(arguments[3]))[0];
  if (std::string(arguments[1]) == "scan") {
    report<CGAL::Simple_polygon_visibility_2>(level, eyes);
  } else {
    report<CGAL::Triangular_expansion_visibility_2>(level, eyes);
  }
}
