; One unit cell in MPB. make-tables.ts sets the parameters and reads the lines that start with "row".
; Lengths are in pitches, so k is in units of 2π/pitch and a frequency is pitch over free-space wavelength.
(define-param family "strut")
(define-param ratio 0.5)          ; size over pitch
(define-param rod-width 0)        ; of cube-rod, over pitch
(define-param solids (list 2.8))
(define-param wavenumbers (list 0.01))
(define-param points 32)          ; grid points per pitch
(define-param axial? false)       ; also solve the static case with the field along z

(define (is name) (string=? family name))
(define tau (* 8 (atan 1)))
(define (medium value) (make dielectric (epsilon value)))
(define (bar x y z at stuff) (make block (center 0 0 at) (size x y z) (material stuff)))
(define (rod stuff) (make cylinder (center 0 0 0) (radius (/ ratio 2)) (height infinity) (material stuff)))

; Two 0.2 mm layers of 0.45 mm lines; the pitch is the line spacing, 0.45 mm / ratio.
(define infill-height (* ratio (/ 0.4 0.45)))

(define (gyroid x y z) (+ (* (sin x) (cos y)) (* (sin y) (cos z)) (* (sin z) (cos x))))
(define (diamond x y z) (+ (* (sin x) (cos (- y z))) (* (cos x) (sin (+ y z)))))

; Solid where a function of x, y and z, each 0 to 2π over a pitch, is under the ratio.
(define (under surface solid)
  (make material-function
    (material-func
      (lambda (p)
        (let ((a (* tau (vector3-x p))) (b (* tau (vector3-y p))) (c (* tau (vector3-z p))))
          (if (< (if (is "diamond") (surface (/ (+ b c) 2) (/ (+ a c) 2) (/ (+ a b) 2)) (surface a b c)) ratio)
              solid
              air))))))

(define (bars width stuff)
  (list (bar infinity width width 0 stuff) (bar width infinity width 0 stuff) (bar width width infinity 0 stuff)))

; The diamond's primitive cell is a quarter of its cube.
(set! geometry-lattice
  (cond ((is "diamond") (make lattice (basis-size (sqrt 0.5) (sqrt 0.5) (sqrt 0.5))
                              (basis1 0 1 1) (basis2 1 0 1) (basis3 1 1 0)))
        ((or (is "strut") (is "cube-rod") (is "gyroid")) (make lattice (size 1 1 1)))
        (else (make lattice (size 1 1 (if (is "infill") infill-height no-size))))))
(set! resolution (if (is "infill") (vector3 points points (/ 15.999 infill-height)) points))
; A mirror plane picks one of the two polarizations, which halves the work.
(set! num-bands (if (is "cube-rod") 1 2))
(set! tolerance 1e-6)
(set! deterministic? true)

(define (draw solid)
  (set! default-material
    (cond ((or (is "hole") (is "square-hole")) solid)
          ((is "gyroid") (under gyroid solid))
          ((is "diamond") (under diamond solid))
          (else air)))
  (set! geometry
    (cond ((is "strut") (bars ratio solid))
          ((is "cube-rod") (cons (bar ratio ratio ratio 0 solid) (if (> rod-width 0) (bars rod-width solid) (list))))
          ((is "pin") (list (rod solid)))
          ((is "hole") (list (rod air)))
          ((is "square-hole") (list (bar ratio ratio infinity 0 air)))
          ((is "infill") (list (bar infinity ratio (/ infill-height 2) 0 solid)
                               (bar ratio infinity (/ infill-height 2) (/ infill-height 2) solid)))
          (else (list)))))

(define (first-band k point)
  (solve-kpoint point)
  (let ((index (/ k (car freqs)))) (* index index)))

(for-each
  (lambda (value)
    (draw (medium value))
    (init-params (if (is "cube-rod") EVEN-Y NO-PARITY) true)
    (let ((across (map-in-order
                    (lambda (k) (first-band k (cartesian->reciprocal (vector3 0 0 k))))
                    wavenumbers))
          (along (if axial?
                   (begin (init-params ODD-Z true) (list (first-band 0.01 (vector3 0.01 0 0))))
                   (list))))
      (print "row " (append across along) "\n")))
  solids)
