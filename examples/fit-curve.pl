#!/usr/bin/perl
# Fits a parabola to the heights of a thrown ball, then smooths the misfit by iteration.
# fit-curve.mjs is this program, ported line by line.
use strict;
use warnings;
use Math::MatrixReal;

my @times   = ( 0, 0.25, 0.5, 0.75, 1, 1.25, 1.5 );
my $heights = Math::MatrixReal->new_from_cols( [ [ 1.52, 3.18, 4.31, 4.72, 4.61, 3.86, 2.43 ] ] );
my $powers  = Math::MatrixReal->new_from_rows( [ map { [ 1, $_, $_ * $_ ] } @times ] );

my ( $A, $rhs ) = ( ~$powers * $powers )->normalize( ~$powers * $heights );
my ( $dimension, $fit ) = $A->decompose_LR->solve_LR($rhs) or die "no solution\n";
print "Coefficients, with $dimension free:\n", $fit;
printf "Gravity: %.4f m/s^2\n", -2 * $fit->element( 3, 1 );

my $misfit   = $heights - $powers * $fit;
my $smoother = Math::MatrixReal->new_tridiag( [ (-1) x 6 ], [ (3) x 7 ], [ (-1) x 6 ] );
my $smooth   = $smoother->solve_SSM( $misfit->shadow, $misfit, 1e-12 ) or die "no convergence\n";
print "Smoothed misfit:\n", $smooth;
printf "Left over: %.3e\n", abs( $smoother * $smooth - $misfit );
