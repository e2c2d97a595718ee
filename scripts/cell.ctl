; One unit cell in MPB. make-tables.ts sets the parameters and reads the lines that start with "row".
; Lengths are in pitches, so k is in units of 2π/pitch and a frequency is pitch over free-space wavelength.
(define-param family "strut")
(define-param ratio 0.5)          ; size over pitch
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

(define (gyroid p)
  (let ((x (* tau (vector3-x p))) (y (* tau (vector3-y p))) (z (* tau (vector3-z p))))
    (+ (* (sin x) (cos y)) (* (sin y) (cos z)) (* (sin z) (cos x)))))

(set! geometry-lattice
  (make lattice (size 1 1 (cond ((or (is "strut") (is "gyroid")) 1) ((is "infill") infill-height) (else no-size)))))
(set! resolution (if (is "infill") (vector3 points points (/ 15.999 infill-height)) points))
(set! num-bands 2)
(set! tolerance 1e-6)
(set! deterministic? true)

(define (draw solid)
  (set! default-material
    (cond ((or (is "hole") (is "square-hole")) solid)
          ((is "gyroid") (make material-function (material-func (lambda (p) (if (< (gyroid p) ratio) solid air)))))
          (else air)))
  (set! geometry
    (cond ((is "strut") (list (bar infinity ratio ratio 0 solid) (bar ratio infinity ratio 0 solid)
                              (bar ratio ratio infinity 0 solid)))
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
    (init-params NO-PARITY true)
    (let ((across (map-in-order
                    (lambda (k) (first-band k (vector3 0 0 (if (is "infill") (* k infill-height) k))))
                    wavenumbers))
          (along (if axial?
                   (begin (init-params ODD-Z true) (list (first-band 0.01 (vector3 0.01 0 0))))
                   (list))))
      (print "row " (append across along) "\n")))
  solids)
