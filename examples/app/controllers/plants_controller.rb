# frozen_string_literal: true

class PlantsController < ActionController::Base
  def index
    @plants = Plant.order(:name)
  end

  def show
    @plant = Plant.find(params[:id])
  end
end
