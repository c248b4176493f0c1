# The rotation that best takes one set of points to another, by Horn's method: its quaternion is an eigenvector.
use strict;
use warnings;
use Math::MatrixReal;
use Math::VectorReal qw(:all);

sub centred {
    my @points = map { vector( split ' ' ) } @_;
    my $sum    = O;
    $sum = $sum + $_ for @points;
    return map { $_ - $sum / scalar @points } @points;
}
my @from = centred( '1.2 0.1 0',     '0 2.1 0.3',    '-0.4 0.2 1.7',  '1 1 1',        '-1.3 -0.8 0.4' );
my @to   = centred( '3.87 1.83 -0.3', '1.7 2.62 0.61', '2.91 0.5 1.72', '3.33 2.4 0.93', '2.6 -0.49 0.42' );

my $S = Math::MatrixReal->new( 3, 3 );
$S += $from[$_]->vector2matrix_col * $to[$_]->vector2matrix_row for 0 .. $#from;
my ( $xx, $xy, $xz, $yx, $yy, $yz, $zx, $zy, $zz ) = $S->as_list;
my $N = Math::MatrixReal->new_from_rows(
    [
        [ $xx + $yy + $zz, $yz - $zy,       $zx - $xz,       $xy - $yx ],
        [ $yz - $zy,       $xx - $yy - $zz, $xy + $yx,       $zx + $xz ],
        [ $zx - $xz,       $xy + $yx,       $yy - $xx - $zz, $yz + $zy ],
        [ $xy - $yx,       $zx + $xz,       $yz + $zy,       $zz - $xx - $yy ],
    ]
);
my ( $values, $vectors ) = $N->sym_diagonalize;
my ($best) = sort { $values->element( $b, 1 ) <=> $values->element( $a, 1 ) } 1 .. 4;
my ( $w, @rest ) = $vectors->column($best)->as_list;
my $u = vector(@rest);

sub turned { my ($v) = @_; return $v + ( $u x ( ( $u x $v ) + $v * $w ) ) * 2 }
my $R = vector_matrix( turned(X), turned(Y), turned(Z) );
print $R;
print 'axis: ', ( $u * $w )->norm->stringify('%.17g %.17g %.17g'), "\n";
printf "point %*d is off by %s\n", 2, $_, ( $from[$_] * $R - $to[$_] )->length for 0 .. $#from;
