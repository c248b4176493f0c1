# Principal components of eight flowers, through the matrix's raw storage.
use strict;
use warnings;
use Math::MatrixReal;

my @flowers = (
    [ 5.3, 3.4, 1.6 ], [ 4.6, 3.1, 1.3 ], [ 6.8, 3.0, 4.9 ], [ 6.1, 2.7, 4.4 ],
    [ 5.6, 2.6, 3.8 ], [ 7.4, 3.2, 6.2 ], [ 6.6, 2.9, 5.7 ], [ 5.0, 3.7, 1.5 ],
);
my $data = Math::MatrixReal->new( scalar @flowers, 3 );
$data->[0] = \@flowers;

for my $j ( 0 .. $data->[2] - 1 ) {
    my $sum = 0;
    $data->column( $j + 1 )->each( sub { $sum += $_[0] } );
    $_->[$j] -= $sum / $data->[1] for @{ $data->[0] };
}
my $covariance = ~$data * $data / ( $data->[1] - 1 );
my ( $variances, $axes ) = $covariance->sym_diagonalize;

my @order = sort { $variances->[0][$b][0] <=> $variances->[0][$a][0] } 0 .. 2;
for my $k (@order) {
    printf "%.17g along %s\n", $variances->[0][$k][0], join ' ', map { $_->[$k] } @{ $axes->[0] };
}
my $leading = $axes->column( $order[0] + 1 ) . $axes->column( $order[1] + 1 );
print +( $data * $leading )->as_matlab( name => 'scores', semi => 1 ), "\n";
