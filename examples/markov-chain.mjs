// A token steps left or right between two traps. How long does it last, and where does it end? All of it is exact.
// Each line of Raku stands beside its port.
import { MM, MathMatrix, raku } from "camelin/raku";

// my $steps = MM [[0, 2/3, 0], [1/3, 0, 2/3], [0, 1/3, 0]];
const steps = MM("0 2/3 0\n1/3 0 2/3\n0 1/3 0");

// my $traps = MM [[1/3, 0], [0, 0], [0, 2/3]];
const traps = raku`MM [[1/3, 0], [0, 0], [0, 2/3]]`;

// my $visits = (Math::Matrix.new-identity(3) + $steps * -1).inverted;
const visits = raku`${MathMatrix.newIdentity(3)} + ${steps} * -1`.inverted();

// say $visits;
console.log(visits);

// say $visits.reduce-rows(&[+]).map(*.nude.join('/')).join(' ');
console.log(visits.reduceRows((a, b) => raku`${a} + ${b}`).join(" "));

// say ($visits ⋅ $traps).perl;
console.log(raku`${visits} ⋅ ${traps}`.perl());
