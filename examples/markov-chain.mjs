// A token steps left or right between two traps. How long does it last, and where does it end? All of it is exact.
// Each line of Raku stands beside its port.
import { raku, say } from "camelin/raku";

// my $steps = MM [[0, 2/3, 0], [1/3, 0, 2/3], [0, 1/3, 0]];
const steps = raku`MM [[0, 2/3, 0], [1/3, 0, 2/3], [0, 1/3, 0]]`;

// my $traps = MM [[1/3, 0], [0, 0], [0, 2/3]];
const traps = raku`MM [[1/3, 0], [0, 0], [0, 2/3]]`;

// my $visits = (Math::Matrix.new-identity(3) + $steps * -1).inverted;
const visits = raku`(Math::Matrix.new-identity(3) + ${steps} * -1).inverted`;

// say $visits, "\n", $visits.reduce-rows(&[+]);
say(visits, "\n", raku`${visits}.reduce-rows(&[+])`);

// say ($visits ⋅ $traps).perl;
say(raku`(${visits} ⋅ ${traps}).perl`);
