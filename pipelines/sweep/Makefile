# A sweep over the radius of a bar, the coil's current and the frequency.
#
#   make -j2                                   out/sweep.csv and out/sweep.png
#   make -j2 FREQUENCIES="5000 10000 20000"    solves only what is new
#
# Each radius is meshed once, for the case's own frequency. Keep that the highest.
RADII = 10 15
CURRENTS = 500 1000
FREQUENCIES = 2000 5000 20000
OUT = out

HERE := $(dir $(lastword $(MAKEFILE_LIST)))
CASE := $(HERE)case.yaml
RUNS := $(foreach r,$(RADII),$(foreach i,$(CURRENTS),$(foreach f,$(FREQUENCIES),$(r)_$(i)_$(f))))
RESULTS := $(RUNS:%=$(OUT)/%.joule.h5)

# Word 1, 2 or 3 of a run's name.
of_run = $(word $(1),$(subst _, ,$*))

.PHONY: all clean always
.DELETE_ON_ERROR:
.SECONDARY:
.SECONDEXPANSION:

all: $(OUT)/sweep.csv $(OUT)/sweep.png

$(OUT)/%.mesh.h5: $(CASE) $(HERE)bar.geo | $(OUT)
	eh-mesh -q $(CASE) -o $@ --set mesh.parameters.radius=$*

$(OUT)/%.source.h5: $(OUT)/$$(call of_run,1).mesh.h5
	eh-source -q $(CASE) $< -o $@ \
	    --set source.coils.0.current=$(call of_run,2) --set source.frequency=$(call of_run,3)

$(OUT)/%.joule.h5: $(OUT)/%.source.h5
	eh-solve -q $(CASE) $< -o $@

# It changes only with the lists, so that a shorter sweep remakes the table too.
$(OUT)/runs: always | $(OUT)
	@echo $(RUNS) | cmp -s - $@ || echo $(RUNS) >$@

$(OUT)/sweep.csv: $(RESULTS) $(OUT)/runs
	eh-post summary --csv $(RESULTS) >$@

$(OUT)/sweep.png: $(RESULTS) $(OUT)/runs
	eh-post plot --sweep --x source.frequency $(RESULTS) -o $@

$(OUT):
	mkdir -p $@

clean:
	rm -f $(OUT)/*.h5 $(OUT)/runs $(OUT)/sweep.csv $(OUT)/sweep.png
