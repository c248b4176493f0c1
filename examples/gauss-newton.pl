# Fits rate = top * dose / (half + dose) to measurements, by the Gauss-Newton method.
use strict;
use warnings;
use Math::MatrixReal;

my @doses = ( 0.05, 0.15, 0.4, 0.7, 1.3, 2.4, 4.1 );
my @rates = ( 0.041, 0.118, 0.196, 0.274, 0.309, 0.372, 0.381 );
my $guess = Math::MatrixReal->new_from_cols( [ [ 0.9, 0.2 ] ] );

my ( $J, $misfit );
for my $round ( 1 .. 30 ) {
    my ( $top, $half ) = $guess->as_list;
    $J      = $guess->new_from_rows( [ map { [ $_ / ( $half + $_ ), -$top * $_ / ( $half + $_ )**2 ] } @doses ] );
    $misfit = $guess->new_from_cols( [ [ map { $rates[$_] - $top * $doses[$_] / ( $half + $doses[$_] ) } 0 .. $#doses ] ] );
    my ( undef, $step ) = ( ~$J * $J )->decompose_LR->solve_LR( ~$J * $misfit ) or die 'no step';
    $guess += $step;
    printf "%2d: %.17g %.17g, misfit %s\n", $round, $guess->as_list, $misfit->length;
    last if abs($step) < 1e-12;
}
my $covariance = ( ~$J * $J )->inverse * ( $misfit->scalar_product($misfit) / ( @doses - 2 ) );
$covariance->each_diag( sub { printf "parameter %d: +- %s\n", $_[1], sqrt $_[0] } );
print +( ( $covariance + ~$covariance ) / 2 )->sym_eigenvalues;
