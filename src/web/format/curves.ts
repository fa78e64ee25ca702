export interface Curve {
  alpha: number;
  beta: number;
}

/** A curve is shown by what it burns at this speed. It can be entered at any other. */
export const SHOWN_KNOTS = 18;

export const burnAt = ({ alpha, beta }: Curve, knots: number): number => alpha * knots ** beta;
