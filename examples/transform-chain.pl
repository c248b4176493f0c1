# Reads a chain of 4x4 transforms from text, and takes a point along it and back.
use strict;
use warnings;
use Math::MatrixReal;

my $chain = <<'END';
move 0.1 0 2.35
turn 1 2 0.6 0.8
scale 1.1 1.1 0.3
move -4.05 1e-1 7
turn 2 3 0.28 -0.96
END

my $total = Math::MatrixReal->new_diag( [ 1, 1, 1, 1 ] );
for my $line ( split /\n/, $chain ) {
    my ( $kind, @words ) = split ' ', $line;
    my $step = $total->shadow->one;
    if ( $kind eq 'scale' ) { $step = $step->new_diag( [ @words, 1 ] ) }
    if ( $kind eq 'move' )  { $step->assign( $_ + 1, 4, $words[$_] ) for 0 .. 2 }
    if ( $kind eq 'turn' ) {
        my ( $i, $j, $cosine, $sine ) = @words;
        $step->assign( $_, $_, $cosine ) for $i, $j;
        $step->assign( $i, $j, -$sine );
        $step->assign( $j, $i, $sine );
    }
    $total = $step * $total;
    printf "%-*s volume %.*f, keeps lengths: %d\n", 6, $kind, 17, $total->det, $total->submatrix( 1, 1, 3, 3 )->is_orthogonal;
}
my $point = Math::MatrixReal->new_from_cols( [ [ 1 / 3, 2 / 7, -5 / 9, 1 ] ] );
my $moved = $total * $point;
print $total->as_latex( name => 'T', format => '%.17g' ), "\n";
print $total->minor( 4, 4 )->cofactor->as_yacas( name => 'normals', format => '%.17g' ), "\n";
print $moved, $total**-1 * $moved - $point;
